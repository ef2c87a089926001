package upload

// UseFile calls use with the path of the file that was received, once there is memory for it as a workbook.
func (j *Job) UseFile(use func(path string) error) error {
	taken, err := j.workbooks.admit(j.ctx, j.file, func() error { return use(j.file.Name()) })
	j.taken += taken
	return err
}
